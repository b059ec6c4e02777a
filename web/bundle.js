// Joins the engine, the scripts and the styles into one page: node bundle.js ENGINE.wasm PAGE.html

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const MAX_BYTES = 4_000_000;
const [enginePath, pagePath] = process.argv.slice(2);

/**
 * @param {string} entry
 * @param {Record<string, string>} define
 * @returns {string}
 */
function bundle(entry, define = {}) {
  const options = { bundle: true, minify: true, write: false, target: "es2022", define };
  return buildSync({ ...options, entryPoints: [entry] }).outputFiles[0].text;
}

const script = bundle("src/main.tsx", { WORKER_SOURCE: JSON.stringify(bundle("src/worker.ts")) });
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  // The reports bring their own styles.
  "style-src 'unsafe-inline'",
  "img-src data:",
  "connect-src 'none'",
  "form-action 'none'",
  "base-uri 'none'",
];

const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>onecut: proven-cheapest cutting plans</title>
<link rel="icon" href="data:,">
<style>${bundle("src/page.css")}</style>
</head>
<body>
<div id="app"></div>
<noscript>onecut works out plans in this browser, and needs JavaScript for that.</noscript>
<script id="engine" type="text/plain">${gzipSync(readFileSync(enginePath), { level: 9 }).toString("base64")}</script>
<script>${script}</script>
</body>
</html>
`;

const size = Buffer.byteLength(page);
if (size >= MAX_BYTES) throw new Error(`the page has ${size} bytes; the most is ${MAX_BYTES}`);
mkdirSync(dirname(pagePath), { recursive: true });
writeFileSync(pagePath, page);
console.log(`target/web/onecut.html: ${size} bytes`);
