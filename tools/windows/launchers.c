/* The small Windows programs that a Python under Wine lacks. Each is chosen by a -D option. */
#include <windows.h>
#include <wchar.h>

#if defined(PYTHON)
/* python.exe */
int Py_Main(int, wchar_t **);
int wmain(int count, wchar_t **arguments) { return Py_Main(count, arguments); }

#elif defined(VENV)
/* An environment's python.exe: it runs the real one with the same arguments, and takes it along when it ends. */
int wmain(void) {
    static wchar_t own_path[32768], command[32768] = L"\"C:\\Python311\\python.exe\"";
    GetModuleFileNameW(NULL, own_path, ARRAYSIZE(own_path));
    SetEnvironmentVariableW(L"__PYVENV_LAUNCHER__", own_path);

    wchar_t *rest = GetCommandLineW();
    for (BOOL quoted = FALSE; *rest && (quoted || *rest != L' '); rest++)
        quoted ^= *rest == L'"';
    wcscat(command, rest);

    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
    HANDLE job = CreateJobObjectW(NULL, NULL);
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);

    STARTUPINFOW startup;
    PROCESS_INFORMATION child;
    DWORD status = 1;
    GetStartupInfoW(&startup);
    if (CreateProcessW(NULL, command, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &child)) {
        AssignProcessToJobObject(job, child.hProcess);
        WaitForSingleObject(child.hProcess, INFINITE);
        GetExitCodeProcess(child.hProcess, &status);
    }
    return status;
}

#elif defined(RANDOM)
/* bcryptprimitives.dll, which compiled Rust imports and Wine 8 does not have */
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T count) { return SystemFunction036(bytes, count); }
#endif
