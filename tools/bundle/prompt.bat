@echo off
rem Opens a command prompt in which xl-trifunac works.
set "PATH=%~dp0;%PATH%"
echo Type xl-trifunac --help for the commands.
cmd /k
