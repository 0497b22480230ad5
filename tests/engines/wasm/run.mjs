// node run.mjs MODULE runs the checks of `module.rs`.
import { readFileSync } from "node:fs";

const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(process.argv[2])));
const runs = exports.run();
if (runs === 0) {
  const bytes = new Uint8Array(exports.memory.buffer, exports.failure());
  throw new Error(new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0))));
}
console.log(`${runs} passed, 0 failed`);
