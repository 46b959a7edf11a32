// Bundled into app.js in place of `WebAssembly.instantiateStreaming`, which needs a media type that not every host sends.

/**
 * @param {Response | Promise<Response>} source
 * @param {WebAssembly.Imports} imports
 */
export async function instantiateAnyType(source, imports) {
  const response = await source;
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${response.url}`);
  return WebAssembly.instantiate(await response.arrayBuffer(), imports);
}
