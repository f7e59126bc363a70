@echo off
rem Runs Brace from a checkout, building it first when a source is newer than the last build.
setlocal
set "BRACE_ROOT=%~dp0"

powershell -NoProfile -Command "Set-Location -LiteralPath $env:BRACE_ROOT; $built = Get-Item app\target\built -ErrorAction Ignore; if (-not $built) { exit 1 }; if (@(Get-Item pom.xml, *\pom.xml) + @(Get-Item *\src\main | Get-ChildItem -Recurse) | Where-Object LastWriteTime -gt $built.LastWriteTime) { exit 1 }"
if errorlevel 1 (
  echo brace: building... 1>&2
  pushd "%BRACE_ROOT%"
  call mvn -B -q -Dquick -Dno.archive -Dmaven.test.skip -pl app -am package 1>&2 || (popd & exit /b 1)
  echo built> app\target\built
  popd
)
set "BRACE_JAR=%BRACE_ROOT%app\target\brace.jar"
"%BRACE_ROOT%app\src\dist\bin\brace.cmd" %*
