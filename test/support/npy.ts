/** The bytes of a .npy file, as NumPy's format specifies them. `values` are in the order in which they are stored. */
export function npyFile(shape, values, { descr = "<f8", fortran = false, version = 1 } = {}) {
  const type = descr.startsWith("[") ? descr : `'${descr}'`;
  const dictionary = `{'descr': ${type}, 'fortran_order': ${fortran ? "True" : "False"}, 'shape': (${shape.join(", ")},), }`;
  const prefix = Buffer.from(`\x93NUMPY${String.fromCharCode(version)}\0${"\0".repeat(version > 1 ? 4 : 2)}`, "latin1");
  const header = `${dictionary.padEnd(191 - prefix.length)}\n`;
  prefix.writeUInt16LE(header.length, 8);
  const Type = { f8: Float64Array, f4: Float32Array, i8: BigInt64Array, i4: Int32Array, u1: Uint8Array }[
    descr.slice(1)
  ];
  const numbers = (Type ?? Uint16Array).from(values, Type === BigInt64Array ? BigInt : Number);
  const data = Buffer.from(numbers.buffer);
  if (descr[0] === ">") data[`swap${8 * numbers.BYTES_PER_ELEMENT}`]();
  return Buffer.concat([prefix, Buffer.from(header), data]);
}
