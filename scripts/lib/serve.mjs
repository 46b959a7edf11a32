// The last step of scripts/serve and scripts/dev.

import { serveSite } from "./site-server.mjs";

const port = Number(process.argv[2]);
try {
  const { url } = await serveSite({ port });
  console.log(`Shopwright is at ${url} (Ctrl-C stops it)`);
} catch (error) {
  console.error(`error: cannot serve on port ${port} (${error}); give another port as the argument`);
  process.exitCode = 1;
}
