@echo off
rem Runs Brace from a checkout, building it first when a source is newer than the last build.
setlocal
set "BRACE_ROOT=%~dp0"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

powershell -NoProfile -Command "Set-Location -LiteralPath $env:BRACE_ROOT; $built = Get-Item app\target\built -ErrorAction Ignore; if (-not $built) { exit 1 }; if (@(Get-Item pom.xml, *\pom.xml) + @(Get-Item *\src\main | Get-ChildItem -Recurse) | Where-Object LastWriteTime -gt $built.LastWriteTime) { exit 1 }"
if errorlevel 1 (
  echo brace: building... 1>&2
  pushd "%BRACE_ROOT%"
  call mvn -B -q -Dquick -Dmaven.test.skip -pl app -am package 1>&2 || (popd & exit /b 1)
  echo built> app\target\built
  popd
)
set "FLAGS=-XX:+UseSerialGC"
if "%~1"=="run" set "FLAGS=-XX:+UseZGC -Xms128m -Xmx1g -XX:SoftMaxHeapSize=128m -XX:+AlwaysPreTouch -XX:-UsePerfData"
"%JAVA%" %FLAGS% %BRACE_JAVA_OPTS% -jar "%BRACE_ROOT%app\target\brace.jar" %*
