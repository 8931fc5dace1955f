#!/usr/bin/env node
require("./main.cjs").main(process.argv.slice(2));
