# Runs a target of build.cake, such as: ./build.ps1 --target=Test
$ErrorActionPreference = 'Stop'
Set-Location $PSScriptRoot
$env:DOTNET_NOLOGO = '1'
$env:DOTNET_CLI_TELEMETRY_OPTOUT = '1'
dotnet tool restore | Out-Null
if ($LASTEXITCODE -eq 0) { dotnet cake --verbosity=minimal --no-report @args }
exit $LASTEXITCODE
