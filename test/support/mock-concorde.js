// Stands in for Concorde or linkern, and hands in the cities in order: node mock-concorde.js BEHAVIOUR LOG FLAGS… FILE
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";

const [behaviour, log, ...words] = process.argv.slice(2);
const flag = (name) => words[words.indexOf(`-${name}`) + 1];
const size = Number(/^DIMENSION : (\d+)$/m.exec(readFileSync(words.at(-1), "utf8"))[1]);
const nodes = Array.from({ length: size }, (_, node) => node);
const list = `${size}\n${nodes.join(" ")} \n`;
const stay = () => setInterval(() => {}, 1000);

const behaviours = {
  linkern: () =>
    writeFileSync(flag("o"), `${size} ${size}\n${nodes.map((a) => `${a} ${(a + 1) % size} 1\n`).join("")}`),
  concorde: () => {
    writeFileSync(flag("o"), list);
    console.log("Optimal Solution: 1.00");
  },
  "find-a-tour-and-go-on": () => {
    writeFileSync("problem.sol", list);
    console.log("New upperbound from x-heuristic: 1.00");
    stay();
  },
  "crash-and-sleep": () => {
    console.error("FATAL ERROR - received signal SIGSEGV (11/11)");
    stay();
  },
  "cut-the-tour-short": () => writeFileSync(flag("o"), list.slice(0, -3)),
  hang: stay,
};

appendFileSync(log, `${JSON.stringify({ pid: process.pid, words })}\n`);
console.log("Host: mock");
behaviours[behaviour]();
