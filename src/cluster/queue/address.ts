/** The address of a queue. No message quotes it, since it may hold a password. */
import { InputError } from "../../common/errors.js";

export interface QueueAddress {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly secure: boolean;
  readonly username?: string;
  readonly password?: string;
  /** Paths of PEM files, under the names that redis-cli gives them. */
  readonly tlsFiles: { readonly [Name in (typeof TLS_FILES)[number]]?: string };
  /** Without the user and the password. */
  readonly label: string;
}

const REDIS_PORT = 6379;
const TLS_FILES = ["cert", "key", "cacert"] as const;
const FORM = "the queue's address must be redis://[user:password@]host[:port][/database], or rediss:// for TLS";

function credentialsOf({ username, password }: URL): Pick<QueueAddress, "username" | "password"> {
  try {
    const [first, second] = [username, password].map((part) => decodeURIComponent(part) || undefined);
    // As for redis-cli, one word before the @ is the password.
    return second ? { username: first, password: second } : { password: first };
  } catch {
    throw new InputError("in the queue's address, a % in the password must be written %25");
  }
}

function tlsFilesOf({ protocol, search, searchParams }: URL): QueueAddress["tlsFiles"] {
  const files = Object.fromEntries(searchParams);
  const areKnown = Object.entries(files).every(([name, file]) => TLS_FILES.some((each) => each === name) && file);
  if (search === "" || (protocol === "rediss:" && areKnown && (files.cert || !files.key))) return files;
  throw new InputError(
    "after a ?, the queue's address takes only cert=FILE&key=FILE and cacert=FILE, with rediss://; in a password, write ? as %3F",
  );
}

export function parseAddress(text: string): QueueAddress {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol) || !/^\/?\d*$/.test(url.pathname + url.hash)) {
    throw new InputError(text.includes("@") ? `${FORM}; in a password, write / ? # as %2F %3F %23` : FORM);
  }
  const port = Number(url.port || REDIS_PORT);
  const db = Number(url.pathname.slice(1));
  return {
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port,
    db,
    secure: url.protocol === "rediss:",
    ...credentialsOf(url),
    tlsFiles: tlsFilesOf(url),
    label: `${url.protocol}//${url.hostname}:${port}${db ? `/${db}` : ""}`,
  };
}
