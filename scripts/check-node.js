// The package runs on older versions of Node than its build tools do, and those fail without saying why.
const [LEAST_MAJOR, LEAST_MINOR] = [20, 19];
const [major, minor] = process.versions.node.split(".").map(Number);

if (major < LEAST_MAJOR || (major === LEAST_MAJOR && minor < LEAST_MINOR)) {
  console.error(
    `error: building tspfolio needs Node ${LEAST_MAJOR}.${LEAST_MINOR} or later, and this is ${process.versions.node}; a tarball from npm pack runs from 20.5 on`,
  );
  process.exit(1);
}
