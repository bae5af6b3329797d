@echo off
rem Starts mfe. JAVA_HOME picks the JDK, and MFE_JAVA_OPTS adds JVM options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

"%JAVA%" -version 2>&1 | findstr /r /c:"version .1[7-9]" /c:"version .[2-9][0-9]" >nul
if errorlevel 1 (
  echo mfe: needs Java 17 or newer; install one, or set JAVA_HOME 1>&2
  exit /b 3
)

"%JAVA%" --add-modules=jdk.incubator.vector %MFE_JAVA_OPTS% -cp "%~dp0..\lib\*" org.mfelab.reports.Main %*
exit /b %errorlevel%
