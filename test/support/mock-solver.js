// An outside solver that misbehaves on request: node mock-solver.js BEHAVIOUR PID_FILE PROBLEM_FILE [more…]
import { spawn } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";

const [behaviour, pidFile, problemFile, ...more] = process.argv.slice(2);
const stay = () => setInterval(() => {}, 1000);
const text = readFileSync(problemFile, "utf8");
const size = Number(/^DIMENSION : (\d+)$/m.exec(text)?.[1]);
const cities = Array.from({ length: size }, (_, city) => city + 1);
const answer = (tour, length) => console.log(`${size} ${length}\n${tour.join(" ")} \nSuccessful`);

const behaviours = {
  crash: () => process.kill(process.pid, "SIGSEGV"),
  complain: () => {
    console.error("out of luck");
    process.exitCode = 3;
  },
  "say-nothing": () => {},
  "repeat-a-city": () => answer([...cities.slice(1), 2], 1),
  "omit-a-city": () => answer(cities.slice(1), 1),
  "understate-the-length": () => answer(cities, 1),
  "hang-silently": () => {
    process.on("SIGTERM", () => {});
    appendFileSync(pidFile, `${spawn(process.execPath, ["-e", `(${stay})()`], { stdio: "inherit" }).pid}\n`);
    stay();
  },
  "hang-after-greeting": () => {
    process.on("SIGTERM", () => {});
    console.log("Initialization ...");
    stay();
  },
  "flood-one-line": () => {
    process.on("SIGTERM", () => {});
    const flood = () => process.stdout.write("1 ".repeat(2 ** 19), flood);
    flood();
  },
  "flood-the-tour-file": () => writeFileSync(more[0], "1 ".repeat(2 ** 22)),
  "throw-on-a-long-line": () => {
    console.error(`${"minified;".repeat(30_000)}\n^\n\nTypeError: out of luck\n    at main\n\nNode.js v20`);
    process.exitCode = 1;
  },
  "print-in-order": () => console.log(`thinking\n${cities.join(" ")}`),
  "write-in-order": () => {
    writeFileSync(more[0], `TYPE : TOUR\nTOUR_SECTION\n${cities.join("\n")}\n-1\nEOF\n`);
    writeFileSync(`${pidFile}.arguments`, JSON.stringify(more.slice(1)));
    writeFileSync(`${pidFile}.problem`, text);
  },
};

behaviours[behaviour]();
appendFileSync(pidFile, `${process.pid}\n`);
