@echo off
rem Runs the Maven that .mvn\wrapper\maven-wrapper.properties names, and fetches it the first time.
setlocal
for /f "usebackq delims=" %%m in (`powershell -NoProfile -ExecutionPolicy Bypass -File "%~dp0.mvn\wrapper\install.ps1"`) do set "WRAPPED_MAVEN=%%m"
if not defined WRAPPED_MAVEN exit /b 1
call "%WRAPPED_MAVEN%\bin\mvn.cmd" %*
exit /b %ERRORLEVEL%
