# shellcheck shell=bash
# Sourced from the top of the repository. Puts ESLint, tsc and a recent Node.js on the PATH.

npm ci --prefix tests/browser --prefer-offline --ignore-scripts --no-audit --no-fund
# Playwright and vsce need a newer Node.js than some distributions have.
if ! node --eval 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)'; then
    npm install --prefix tests/browser --no-save --no-audit --no-fund node@22
fi
PATH=$PWD/tests/browser/node_modules/.bin:$PATH
