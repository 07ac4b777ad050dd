package target

import (
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

func shell(command string) *exec.Cmd {
	cmd := exec.Command("cmd.exe")
	// cmd.exe does not undo the quoting that arguments would get.
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd.exe /S /C "` + command + `"`, CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
	return cmd
}

// signalGroup ends the tree at once: a console process has no SIGTERM.
func signalGroup(leader *os.Process, _ bool) {
	// Once the shell has been waited for, its id may be another process's.
	_ = leader.WithHandle(func(uintptr) {
		_ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(leader.Pid)).Run()
	})
}

// groupAlive cannot see past the shell's end.
func groupAlive(*os.Process) bool { return false }
