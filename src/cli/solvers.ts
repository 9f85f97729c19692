import type { Command } from "commander";
import { alignColumns, print, printJson } from "./output.js";
import { addPortfolioOptions, type PortfolioFlags } from "./portfolio-options.js";

export function register(program: Command): void {
  addPortfolioOptions(program.command("solvers").description("list the solvers of the portfolio"))
    .option("--json", "print one JSON value")
    .action(async (flags: PortfolioFlags & { json?: boolean }) => {
      const { createMembers, loadPortfolio } = await import("../running/members.js");
      const { NODE } = await import("../running/node-host.js");
      const solvers = createMembers(NODE, await loadPortfolio(NODE, flags.portfolio), flags).map((solver) => ({
        id: solver.id,
        description: solver.description,
        unavailable: solver.whyUnavailable?.(),
      }));
      if (flags.json) return printJson({ solvers });
      const remark = (unavailable?: string) => (unavailable ? ` (unavailable: ${unavailable})` : "");
      print(alignColumns(solvers.map(({ id, description, unavailable }) => [id, description + remark(unavailable)])));
    });
}
