@echo off
rem Runs the rfdgm.jar beside this file. The launcher `rfdgm` gives the reasons for the flags.
rem   JAVA_OPTS        more JVM flags, such as -Xmx8g
rem   RFDGM_CLASSPATH  jars or folders with your own terms, sets or methods
setlocal
set "RFDGM_JAVA=java"
if defined JAVA_HOME set "RFDGM_JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%RFDGM_JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo error: rfdgm needs Java 17 or later: put java on the PATH, or set JAVA_HOME 1>&2
  exit /b 1
)
set "RFDGM_GC=-XX:+UseParallelGC -XX:InitialRAMPercentage=6 -XX:NewRatio=8 -XX:MaxTenuringThreshold=1 -XX:GCTimeRatio=9"
set "RFDGM_OWN=flags %JAVA_OPTS% %JAVA_TOOL_OPTIONS%"
set RFDGM_OWN | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set "RFDGM_GC="
set "RFDGM_FLAGS=-Xlog:disable -XX:MaxRAMPercentage=75 -XX:-UsePerfData -XX:FreqInlineSize=100"
set "RFDGM_FLAGS=%RFDGM_FLAGS% -XX:Tier4InvocationThreshold=30000 -XX:InlineSmallCode=1000"
set "RFDGM_FLAGS=%RFDGM_FLAGS% -XX:Tier4CompileThreshold=400000 -XX:Tier4BackEdgeThreshold=3000000"
"%RFDGM_JAVA%" %RFDGM_FLAGS% -Dsun.misc.unsafe.memory.access=allow %RFDGM_GC% %JAVA_OPTS% -jar "%~dp0rfdgm.jar" %*
exit /b %errorlevel%
