// Builds dist from the TypeScript. `npm pack` runs it.
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { bindings, compile, modules, ROOT, TRACKER } from "./sources.mjs";

const dist = join(import.meta.dirname, "dist");
const sources = Object.entries({ index: "core/index", ...modules, ...bindings });

rmSync(dist, { recursive: true, force: true });
await esbuild.build({
  entryPoints: sources.map(([name, source]) => ({ in: join(ROOT, "src", TRACKER, source), out: name })),
  outdir: dist,
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  packages: "external",
});

compile(import.meta.dirname);
for (const [name, source] of sources) {
  writeFileSync(join(dist, `${name}.d.ts`), `export * from "./types/${TRACKER}/${source}";\n`);
}
copyFileSync(join(ROOT, "LICENSE"), join(dist, "LICENSE"));
