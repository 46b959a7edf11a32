// Drops the linker's sections from a wasm file, in place. Only wasm-split needs them, and wasm-opt would keep them.
// Usage: node scripts/site/drop-relocations.mjs FILE

import { readFileSync, writeFileSync } from "node:fs";

const [HEADER_BYTES, CUSTOM] = [8, 0];

const file = process.argv[2];
const wasm = readFileSync(file);
const kept = [wasm.subarray(0, HEADER_BYTES)];
for (let start = HEADER_BYTES, end; start < wasm.length; start = end) {
  // A section is its kind, its length in digits of 7 bits, and its content.
  let [length, weight] = [0, 1];
  end = start + 1;
  do {
    length += (wasm[end] & 127) * weight;
    weight *= 128;
  } while (wasm[end++] > 127);
  const name = wasm[start] === CUSTOM ? wasm.toString("latin1", end + 1, end + 1 + wasm[end]) : "";
  end += length;
  if (!/^(linking|reloc\..*)$/.test(name)) kept.push(wasm.subarray(start, end));
}
writeFileSync(file, Buffer.concat(kept));
