// Preloaded into a run: sends it a real SIGKILL just before its nth file takes its name, whatever the machine's speed.
const fs = require("node:fs");

const { renameSync } = fs;
let left = Number(process.env.KILL_AT_RENAME);
fs.renameSync = (...paths) => {
  if (--left === 0) process.kill(process.pid, "SIGKILL");
  renameSync(...paths);
};
require("node:module").syncBuiltinESMExports();
