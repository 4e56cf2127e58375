export { asSentence as forDrivers } from "../model/plain-words.js";
