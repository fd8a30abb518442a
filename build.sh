#!/usr/bin/env bash
# Runs a target of build.cake, such as: ./build.sh --target=Test
set -euo pipefail
cd "$(dirname "$0")"
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1
dotnet tool restore >/dev/null
exec dotnet cake --verbosity=minimal --no-report "$@"
