@echo off
rem Double-click this to set up xl_trifunac. pushd, unlike cd, also enters a network folder.
pushd "%~dp0.."
set "PYTHON=py -3"
%PYTHON% --version >nul 2>nul
if errorlevel 1 set "PYTHON=python"
%PYTHON% --version >nul 2>nul
if errorlevel 1 goto missing
%PYTHON% install\bootstrap.py
set "STATUS=%errorlevel%"
goto finish

:missing
echo Python was not found. Install Python 3.11 or later from python.org, then double-click this again.
set "STATUS=1"

:finish
popd
pause
exit /b %STATUS%
