@echo off
rem Double-click this to set up xl_trifunac. pushd, unlike cd, also enters a network folder.
pushd "%~dp0.."
set "PYTHON=py -3"
%PYTHON% --version >nul 2>nul
if errorlevel 1 set "PYTHON=python"
%PYTHON% --version >nul 2>nul
if not errorlevel 1 goto found
set PYTHON="%LOCALAPPDATA%\Programs\Python\Python313\python.exe"
if exist %PYTHON% goto found
call winget --version >nul 2>nul
if errorlevel 1 goto missing
set "ANSWER=Y"
set /p "ANSWER=Python was not found. Install it for this user with winget, accepting its licence? [Y/n] "
if /i "%ANSWER%"=="n" goto missing
if /i "%ANSWER%"=="no" goto missing
call winget install --id Python.Python.3.13 --exact --scope user --accept-package-agreements --accept-source-agreements
if not exist %PYTHON% goto missing

:found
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
