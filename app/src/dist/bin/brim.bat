@echo off
rem Starts Brim on Windows. JAVA_HOME, JAVA_OPTS and CLASSPATH work as they do for bin/brim.
setlocal
set JAVA=java
if defined JAVA_HOME set JAVA=%JAVA_HOME%\bin\java
"%JAVA%" --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%~dp0..\lib\*;%CLASSPATH%" dev.brim.app.cli.Main %*
