// Packs the package, and uses the tarball as a site would: every part must import, and its types must hold.
import { execFileSync, execSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bindings, compile, modules, ROOT } from "./sources.mjs";

const NAME = "cookieconsent-tracker";

// Inside the repository, so that web-vitals, Vue and React are found without a download.
const site = join(ROOT, "artifacts/npm-check");
const installed = join(site, "node_modules", NAME);
rmSync(site, { recursive: true, force: true });
mkdirSync(installed, { recursive: true });
execSync(`npm pack --silent --pack-destination "${site}"`, { cwd: import.meta.dirname, stdio: "inherit" });
const tarball = readdirSync(site).find((file) => file.endsWith(".tgz"));
execFileSync("tar", ["-xzf", join(site, tarball), "-C", installed, "--strip-components=1"]);

const imports = [
  `import { createTracker } from "${NAME}";`,
  ...Object.keys(modules).map((name) => `import { ${name} } from "${NAME}/${name}";`),
  ...Object.keys(bindings).map((name) => `export * as ${name} from "${NAME}/${name}";`),
].join("\n");

const usage = `
window.Tracker = createTracker({ batchSize: 5, fetch: (url, init) => fetch(url, init) })${Object.keys(modules)
  .map((name) => `.use(${name}())`)
  .join("")};
window.Tracker.signedIn?.(true);
window.Tracker.error(window.Tracker.health().lastError, { step: 1 });
// @ts-expect-error A name is text, which shows that the types are not "any".
window.Tracker.track(1);
`;
const compilerOptions = { strict: true, noEmit: true, module: "esnext", moduleResolution: "bundler", types: [] };
writeFileSync(join(site, "site.ts"), imports + usage);
writeFileSync(join(site, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["site.ts"] }));
compile(site);

// Node has no window, so this also shows that a server-rendered app can import it.
writeFileSync(join(site, "site.mjs"), imports);
execFileSync(process.execPath, [join(site, "site.mjs")], { stdio: "inherit" });
console.log(`${tarball} imports and type-checks: ${["core", ...Object.keys({ ...modules, ...bindings })].join(", ")}`);
