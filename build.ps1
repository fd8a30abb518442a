# Runs a target of build.cake, such as: ./build.ps1 --target=Test
$ErrorActionPreference = 'Stop'

# A script shares its folder and environment with the shell that called it, so both are put back.
$callersNoLogo = $env:DOTNET_NOLOGO
$callersOptOut = $env:DOTNET_CLI_TELEMETRY_OPTOUT
Push-Location -LiteralPath $PSScriptRoot
try {
    $env:DOTNET_NOLOGO = '1'
    $env:DOTNET_CLI_TELEMETRY_OPTOUT = '1'
    dotnet tool restore | Out-Null
    if ($LASTEXITCODE -eq 0) { dotnet cake --verbosity=minimal --no-report @args }
}
finally {
    Pop-Location
    $env:DOTNET_NOLOGO = $callersNoLogo
    $env:DOTNET_CLI_TELEMETRY_OPTOUT = $callersOptOut
}
exit $LASTEXITCODE
