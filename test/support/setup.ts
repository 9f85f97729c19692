// These variables would put a native program in the place of ours in every test. Those that want one ask needProgram.
for (const variable of ["TSPFOLIO_EAX_BIN", "TSPFOLIO_LKH_BIN", "TSPFOLIO_CONCORDE_BIN", "TSPFOLIO_LINKERN_BIN"]) {
  if (process.env[variable]) process.env[`SET_ASIDE_${variable}`] = process.env[variable];
  delete process.env[variable];
}

process.env.TSPFOLIO_CACHE = "off";
