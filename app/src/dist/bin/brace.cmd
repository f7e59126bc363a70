@echo off
rem Runs Brace. Java's options are in ..\jvm.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if not defined BRACE_JAR set "BRACE_JAR=%~dp0..\brace.jar"
if not exist "%JAVA%" where /q java || (
  echo brace: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
  exit /b 1
)
if not exist "%JAVA%" set "JAVA=java"

set "FLAGS=command"
if "%~1"=="run" set "FLAGS=daemon"
"%JAVA%" "@%~dp0..\jvm\%FLAGS%.args" %BRACE_JAVA_OPTS% -jar "%BRACE_JAR%" %*
exit /b %ERRORLEVEL%
