// node race.mjs MODULE GRAMMAR INPUT prints the best speeds of lexgen and logos, in MB/s.
import { readFileSync } from "node:fs";

const [path, grammar, file] = process.argv.slice(2);
const [module, input] = [new WebAssembly.Module(readFileSync(path)), readFileSync(file)];
const lexers = ["lexgen", "logos"].map((generator) => {
  const { exports } = new WebAssembly.Instance(module);
  const job = Buffer.concat([Buffer.from(`${generator} ${grammar}\n`), input]);
  const address = exports.buffer(job.length);
  new Uint8Array(exports.memory.buffer).set(job, address);
  exports.prepare();
  return { run: exports.run, best: Infinity };
});

for (const deadline = performance.now() + 1000; performance.now() < deadline; ) {
  const hashes = lexers.map((lexer) => {
    const start = performance.now();
    const hash = lexer.run();
    lexer.best = Math.min(lexer.best, performance.now() - start);
    return hash;
  });
  if (hashes[0] !== hashes[1]) throw new Error(`the tokens differ on ${file}`);
}
console.log(lexers.map(({ best }) => input.length / best / 1e3).join(" "));
