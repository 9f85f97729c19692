import type { Command } from "commander";
import { alignColumns, print, printJson } from "./output.js";
import { addPortfolioOptions, type PortfolioFlags } from "./portfolio-options.js";

export function register(program: Command): void {
  addPortfolioOptions(program.command("solvers").description("list the solvers of the portfolio"))
    .option("--json", "print one JSON value")
    .action(async (flags: PortfolioFlags & { json?: boolean }) => {
      const { createSolvers } = await import("../portfolio/members.js");
      const { loadPortfolio } = await import("../portfolio/load-portfolio.js");
      const { NODE } = await import("../portfolio/node-host.js");
      const solvers = createSolvers(NODE, await loadPortfolio(NODE, flags.portfolio), flags).map((solver) => ({
        id: solver.id,
        description: solver.description,
        unavailable: solver.whyUnavailable?.(),
      }));
      if (flags.json) return printJson({ solvers });
      const remark = (unavailable?: string) => (unavailable ? ` (unavailable: ${unavailable})` : "");
      print(alignColumns(solvers.map(({ id, description, unavailable }) => [id, description + remark(unavailable)])));
    });
}
