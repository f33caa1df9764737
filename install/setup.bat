@echo off
rem Double-click this to set up xl_trifunac.
cd /d "%~dp0.."
set "PYTHON=py -3"
%PYTHON% --version >nul 2>nul || set "PYTHON=python"
%PYTHON% --version >nul 2>nul || goto missing
%PYTHON% install\bootstrap.py
pause
exit /b

:missing
echo Python was not found. Install Python 3.11 or later from python.org, then double-click this again.
pause
exit /b 1
