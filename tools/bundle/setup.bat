@echo off
rem Double-click this to set up xl_trifunac. It needs no administrator and no network.
if not exist "%~dp0python\python.exe" goto zipped
pushd "%~dp0"
python\python.exe -m xl_trifunac first-run .
set "STATUS=%errorlevel%"
echo.
set "ANSWER=Y"
set /p "ANSWER=Put a shortcut on the desktop, to a prompt where xl-trifunac works? [Y/n] "
if /i "%ANSWER%"=="n" goto done
if /i "%ANSWER%"=="no" goto done
python\python.exe -m xl_trifunac shortcut prompt.bat

:done
echo Keep this folder where it is: Excel runs the Python in it. An older folder is no longer used.
popd
goto finish

:zipped
echo Unzip first: right-click the zip file and choose Extract All. Then double-click setup.bat in the new folder.
set "STATUS=1"

:finish
pause
exit /b %STATUS%
