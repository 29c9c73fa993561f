// Serves chdb's in-process engine over as much of ClickHouse's HTTP interface as the store uses. For tests only.
// It keeps its data in the folder that it is given, and prints its port.
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { Session } from "chdb";

const folder = process.argv[2];
const session = new Session(join(folder, "data"));

async function run(parameters, body) {
  const insert = parameters.get("query");
  if (insert) {
    // chdb takes no binary data with a query, but reads it from a file.
    const file = join(folder, "rows.bin");
    writeFileSync(file, body);
    const settings = [...parameters]
      .filter(([name]) => name !== "query" && name !== "wait_end_of_query")
      .map(([name, value]) => `${name} = '${value}'`);
    const source = ` FROM INFILE '${file}' SETTINGS ${settings.join(", ")} FORMAT RowBinary`;
    return session.queryAsync(insert.replace(/ FORMAT RowBinary$/, source));
  }
  const [, sql, format = "TabSeparated"] = /^(.*?)(?: FORMAT (\w+))?$/s.exec(body.toString());
  return session.queryAsync(sql, { format });
}

// A session runs one query at a time.
let queue = Promise.resolve();

const server = createServer(async (request, response) => {
  try {
    const body = await buffer(request);
    const parameters = new URL(request.url, "http://127.0.0.1").searchParams;
    const turn = queue.then(() => run(parameters, body));
    queue = Promise.allSettled([turn]);
    response.end((await turn).bytes());
  } catch (error) {
    response.writeHead(500).end(error.message);
  }
});
server.keepAliveTimeout = 0;
server.listen(0, "127.0.0.1", () => console.log(server.address().port));

// The pipe closes when the test run ends, however it ends.
process.stdin.on("end", () => process.exit()).resume();
