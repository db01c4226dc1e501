@echo off
rem Runs SLIP. There are no blocks in parentheses here, as a path may hold one.
setlocal EnableExtensions DisableDelayedExpansion
for %%H in ("%~dp0..") do set "SLIP_ROOT=%%~fH"
set "SLIP_JAVA=java"
if defined JAVA_HOME set "SLIP_JAVA=%JAVA_HOME:"=%\bin\java"

rem Java 17 is the first to know this option.
"%SLIP_JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if %ERRORLEVEL% neq 0 goto nojava

"%SLIP_JAVA%" --enable-native-access=ALL-UNNAMED -Xlog:disable "-Dslip.home=%SLIP_ROOT%" %SLIP_JAVA_OPTS% -cp "%SLIP_ROOT%\lib\*" org.slipsolver.cli.Main %*
exit /b %ERRORLEVEL%

:nojava
echo slip: "%SLIP_JAVA%" is missing or too old; install Java 17 or later, or set JAVA_HOME to one 1>&2
exit /b 1
