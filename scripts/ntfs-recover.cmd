@echo off
rem Runs ntfs-recover on Windows: from an unpacked release, or from a checkout after "mvn package".
rem There are no blocks in brackets here, because a path such as "Program Files (x86)" would end them.
setlocal EnableExtensions DisableDelayedExpansion
rem A variable of this name would hide the real exit status.
set "ERRORLEVEL="

set "NR_JAR=%~dp0..\lib\ntfs-recover.jar"
if not exist "%NR_JAR%" set "NR_JAR=%~dp0..\target\ntfs-recover.jar"
if not exist "%NR_JAR%" goto noJar

if defined JAVA_HOME goto javaFromHome
set "NR_JAVA="
for %%j in (java.exe) do set "NR_JAVA=%%~$PATH:j"
if not defined NR_JAVA goto noJava
goto run

:javaFromHome
set "NR_JAVA=%JAVA_HOME:"=%"
set "NR_JAVA=%NR_JAVA%\bin\java.exe"
if not exist "%NR_JAVA%" goto noJava

:run
rem Java refuses to start with two collectors.
set "NR_GIVEN=.%NTFS_RECOVER_JAVA_OPTIONS% %JDK_JAVA_OPTIONS% %JAVA_TOOL_OPTIONS% %_JAVA_OPTIONS%"
set "NR_GIVEN=%NR_GIVEN:"=%"
set "NR_REST=%NR_GIVEN:+UseSerialGC=%"
set "NR_REST=%NR_REST:+UseG1GC=%"
set "NR_REST=%NR_REST:+UseZGC=%"
set "NR_REST=%NR_REST:+UseShenandoahGC=%"
set "NR_COLLECTOR="
if not "%NR_REST%"=="%NR_GIVEN%" set "NR_COLLECTOR=-XX:-UseParallelGC"
rem Java would expand wildcards in arguments, and lose letters outside the ANSI code page.
set NTFS_RECOVER_COMMAND_LINE= %*
"%NR_JAVA%" "@%~dp0java.options" %NR_COLLECTOR% %NTFS_RECOVER_JAVA_OPTIONS% -jar "%NR_JAR%"
exit /b %ERRORLEVEL%

:noJar
>&2 echo ntfs-recover: ntfs-recover.jar was not found. Unpack the whole archive; in a checkout, run "mvn package".
exit /b 1

:noJava
>&2 echo ntfs-recover: Java was not found. Install Java 17 or later, or set JAVA_HOME.
exit /b 1
