@echo off
rem Double-click to set taishin up and open its workbench, or drop a folder of cases on this file.
rem This file stays ASCII, because cmd reads it in the machine's code page.
setlocal
if not exist "%~dp0scripts\launch.py" goto not_extracted

set python=py -3
%python% -c "import sys; assert sys.version_info >= (3, 11) and sys.maxsize > 2**32" >nul 2>&1
if %errorlevel%==0 goto launch
set python=python
%python% -c "import sys; assert sys.version_info >= (3, 11) and sys.maxsize > 2**32" >nul 2>&1
if %errorlevel%==0 goto launch
chcp 65001 >nul
type "%~dp0scripts\python_needed.txt"
goto failed

:not_extracted
echo Extract the whole ZIP file first, and open workbench.bat in the extracted folder.
goto failed

:launch
%python% "%~dp0scripts\launch.py" %*
if %errorlevel%==0 exit /b 0

:failed
pause
exit /b 1
