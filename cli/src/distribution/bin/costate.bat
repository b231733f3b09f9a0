@echo off
rem Runs the costate command of this distribution, with the plugins in its plugins folder.
rem JAVA_HOME chooses the Java, and JAVA_OPTS is passed to it, as in: set JAVA_OPTS=-Xmx4g
rem COSTATE_VECTOR=off leaves out the Vector API, and COSTATE_ARCHIVE=off the class-data archive.
rem No path is expanded inside parentheses, where the one in "Program Files (x86)" would end the block.
setlocal EnableExtensions DisableDelayedExpansion
set "COSTATE_ROOT=%~dp0.."
set "COSTATE_JDK="
set "COSTATE_MODULES="
set "COSTATE_SHARING="
set "COSTATE_FLAGS="

if defined JAVA_HOME goto fromJavaHome
set "COSTATE_JAVA=java.exe"
where /q java.exe && goto fromPath
>&2 echo costate: java was not found; install Java 17 or later, or set JAVA_HOME
exit /b 1

:fromJavaHome
rem JAVA_HOME is often set with quotes of its own.
set "COSTATE_JDK=%JAVA_HOME:"=%"
set "COSTATE_JAVA=%COSTATE_JDK%\bin\java.exe"
if exist "%COSTATE_JAVA%" goto options
>&2 echo costate: there is no "%COSTATE_JAVA%"; point JAVA_HOME to Java 17 or later, or unset it
exit /b 1

:fromPath
for %%j in (java.exe) do set "COSTATE_JDK=%%~dp$PATH:j.."
if exist "%COSTATE_JDK%\release" goto options
rem A java that is only a shim has to be asked.
for /f "tokens=2*" %%a in ('java.exe -XshowSettings:properties -version 2^>^&1 ^| findstr /c:"java.home ="') do set "COSTATE_JDK=%%b"

:options
if not exist "%COSTATE_JDK%\release" goto run
set "COSTATE_SOLVES=yes"
if "%~1"=="" set "COSTATE_SOLVES="
for %%c in (check -h --help -v -V --version) do if "%~1"=="%%c" set "COSTATE_SOLVES="
if not defined COSTATE_SOLVES goto archive
if "%COSTATE_VECTOR%"=="off" goto archive
findstr /c:"jdk.incubator.vector" "%COSTATE_JDK%\release" >nul && set "COSTATE_MODULES=--add-modules jdk.incubator.vector"

:archive
if "%COSTATE_ARCHIVE%"=="off" goto run
set 2>nul | findstr /i /r "^JAVA_OPTS= ^JDK_JAVA_OPTIONS= ^JAVA_TOOL_OPTIONS= ^_JAVA_OPTIONS=" | findstr "Xshare: SharedArchive ArchiveClasses XX:AOT" >nul && goto run
rem The key comes from the sizes of Java's classes and of the JARs. Java itself compares the paths and the dates.
set "COSTATE_KEY=0"
for %%f in ("%COSTATE_JDK%\lib\modules" "%COSTATE_ROOT%\lib\*.jar") do set /a "COSTATE_KEY=(COSTATE_KEY * 31 + %%~zf) & 16777215" >nul 2>&1
set "COSTATE_CACHE=%COSTATE_ROOT%\cache"
if not exist "%COSTATE_CACHE%\" mkdir "%COSTATE_CACHE%" 2>nul
if not exist "%COSTATE_CACHE%\" if defined LOCALAPPDATA set "COSTATE_CACHE=%LOCALAPPDATA%\costate"
set "COSTATE_FILE=%COSTATE_CACHE%\%COSTATE_KEY%"
if exist "%COSTATE_FILE%.jsa" goto share
if not defined COSTATE_SOLVES goto run
if not exist "%COSTATE_CACHE%\" mkdir "%COSTATE_CACHE%" 2>nul
rem The user's options for Java, such as an agent, are for the command alone.
setlocal
set "JAVA_TOOL_OPTIONS="
set "JDK_JAVA_OPTIONS="
set "_JAVA_OPTIONS="
"%COSTATE_JAVA%" "-Dcostate.plugins=%COSTATE_ROOT%\plugins" -cp "%COSTATE_ROOT%\lib\*" io.costate.cli.archive.ClassArchive "%COSTATE_FILE%.jsa" <nul >nul 2>&1
endlocal

:share
rem An archive without flags is an empty one, which records that this Java could not make one.
if not exist "%COSTATE_FILE%.jsa" goto run
if not exist "%COSTATE_FILE%.flags" goto run
set /p COSTATE_FLAGS=<"%COSTATE_FILE%.flags"
set COSTATE_SHARING="-XX:SharedArchiveFile=%COSTATE_FILE%.jsa"

:run
"%COSTATE_JAVA%" -Xlog:disable -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr %COSTATE_SHARING% %COSTATE_FLAGS% %COSTATE_MODULES% "-Dcostate.plugins=%COSTATE_ROOT%\plugins" %JAVA_OPTS% -cp "%COSTATE_ROOT%\lib\*" io.costate.cli.Main %*
exit /b %ERRORLEVEL%
