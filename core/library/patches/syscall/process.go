package syscall

import "internal/kernel"

// Go's own raises the limit on open files.
func init() {}

func kernelError(number kernel.Errno) error {
	if number == 0 {
		return nil
	}
	return Errno(number)
}

// kernelCount gives -1 beside an error, as a system call does.
func kernelCount(count int, failure kernel.Errno) (int, error) {
	if failure != 0 {
		return -1, Errno(failure)
	}
	return count, nil
}

func Exit(code int)    { kernel.Exit(code) }
func Getpagesize() int { return 4096 }

func forkExec(path string, _ []string, _ *ProcAttr) (int, error) {
	kernel.CannotRun("another process (" + path + ")")
	return 0, ENOSYS
}

func Exec(path string, arguments, environment []string) error {
	_, err := forkExec(path, arguments, nil)
	return err
}

func Uname(names *Utsname) error {
	fill := func(field []int8, text string) {
		for i := range len(text) {
			field[i] = int8(text[i])
		}
	}
	*names = Utsname{}
	fill(names.Sysname[:], "Linux")
	fill(names.Nodename[:], kernel.Hostname)
	fill(names.Release[:], "6.1.0")
	fill(names.Machine[:], "x86_64")
	return nil
}

func Getgroups() ([]int, error) { return []int{kernel.UserID}, nil }

func Getrlimit(_ int, limit *Rlimit) error {
	*limit = Rlimit{Cur: 1 << 20, Max: 1 << 20}
	return nil
}

func Setrlimit(int, *Rlimit) error { return nil }

func Getrusage(_ int, usage *Rusage) error {
	*usage = Rusage{}
	return nil
}

func gettimeofday(now *Timeval) Errno {
	*now = NsecToTimeval(kernel.WallClock())
	return 0
}

// The environment is read without Go's lock, whose first use would come before everyone else's.

func environmentIndex(variables []string, name string) int {
	for i, variable := range variables {
		if len(variable) > len(name) && variable[len(name)] == '=' && variable[:len(name)] == name {
			return i
		}
	}
	return -1
}

func runtime_envs() []string { return Environ() }
func Environ() []string      { return append([]string{}, kernel.Environment()...) }
func Clearenv()              { kernel.SetEnvironment(nil) }

func Getenv(name string) (string, bool) {
	variables := kernel.Environment()
	if i := environmentIndex(variables, name); i >= 0 && name != "" {
		return variables[i][len(name)+1:], true
	}
	return "", false
}

func Setenv(name, value string) error {
	variable := name + "=" + value
	for i := range len(variable) {
		if name == "" || variable[i] == 0 || variable[i] == '=' && i < len(name) {
			return EINVAL
		}
	}
	variables := Environ()
	if i := environmentIndex(variables, name); i >= 0 {
		variables[i] = variable
	} else {
		variables = append(variables, variable)
	}
	kernel.SetEnvironment(variables)
	return nil
}

func Unsetenv(name string) error {
	variables := Environ()
	if i := environmentIndex(variables, name); i >= 0 {
		kernel.SetEnvironment(append(variables[:i], variables[i+1:]...))
	}
	return nil
}
