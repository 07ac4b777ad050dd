package server

import (
	"net"
	"runtime"
	"sync"
	"time"
)

// maxUnsent is how much may wait for a socket before a writer waits too.
const maxUnsent = 64 << 10

// socketListener gives each connection a writer of its own. net/http makes a
// system call for nearly every frame; this joins those of concurrent streams.
type socketListener struct{ net.Listener }

func (l socketListener) Accept() (net.Conn, error) {
	c, err := l.Listener.Accept()
	tcp, ok := c.(*net.TCPConn)
	if !ok {
		return c, err
	}
	s := &socket{Conn: tcp, tcp: tcp}
	s.changed.L = &s.mu
	go s.write()
	return s, nil
}

type socket struct {
	net.Conn
	tcp *net.TCPConn

	mu      sync.Mutex
	changed sync.Cond
	unsent  []byte
	// The bytes so far that Write has taken, and that have left.
	taken, sent int64
	err         error // sticks
}

func (s *socket) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for len(s.unsent) >= maxUnsent && s.err == nil {
		s.changed.Wait()
	}
	if s.err != nil {
		return 0, s.err
	}
	s.unsent, s.taken = append(s.unsent, p...), s.taken+int64(len(p))
	s.changed.Broadcast()
	return len(p), nil
}

func (s *socket) write() {
	var batch []byte
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.err == nil {
		if len(s.unsent) == 0 {
			s.changed.Wait()
			continue
		}
		s.mu.Unlock()
		runtime.Gosched() // so that the handlers that can run add their frames
		s.mu.Lock()
		batch, s.unsent = s.unsent, batch[:0]
		s.mu.Unlock()
		err := s.send(batch)
		s.mu.Lock()
		if s.sent += int64(len(batch)); err != nil {
			s.err = err
		}
		if cap(batch) > 2*maxUnsent {
			batch = nil
		}
		s.changed.Broadcast()
	}
}

// send ends a connection whose peer has stopped reading. The server's
// WriteTimeout would cut a stub's delay short.
func (s *socket) send(batch []byte) error {
	_ = s.tcp.SetWriteDeadline(time.Now().Add(readTimeout)) // on a closed connection the write fails too
	_, err := s.tcp.Write(batch)
	if err != nil {
		_ = s.tcp.Close()
	}
	return err
}

// Flush waits until what has been written so far has left.
func (s *socket) Flush() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for taken := s.taken; s.sent < taken && s.err == nil; {
		s.changed.Wait()
	}
}

// finish waits for what was written to leave, and takes no more.
func (s *socket) finish() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.sent < s.taken && s.err == nil {
		s.changed.Wait()
	}
	if s.err == nil {
		s.err = net.ErrClosed
	}
	s.changed.Broadcast()
}

func (s *socket) Close() error {
	// A peer that does not read must not hold a shutdown up.
	defer time.AfterFunc(time.Second, func() { _ = s.tcp.Close() }).Stop()
	s.finish()
	return s.tcp.Close()
}

func (s *socket) CloseWrite() error {
	s.finish()
	return s.tcp.CloseWrite()
}

func (s *socket) SetLinger(seconds int) error { return s.tcp.SetLinger(seconds) }
