package load

import (
	"context"
	"sync"
	"time"
)

// schedule is an open loop: job i falls due at i/rate, whatever became of the
// jobs before it. With no rate, all are due at once.
type schedule struct {
	count, concurrency int
	rate               float64
}

// run starts each job once it is due and has a UE and room, until ctx ends, and
// waits for those it started. A job is told when it was due, so that its wait counts.
func (s schedule) run(ctx context.Context, free <-chan *ue, job func(u *ue, due time.Time)) (started int) {
	var jobs sync.WaitGroup
	defer jobs.Wait()
	room := make(chan struct{}, s.concurrency)
	for began := time.Now(); started < s.count; started++ {
		due := began.Add(s.interval(started))
		if sleepUntil(ctx, due); ctx.Err() != nil {
			break
		}
		select {
		case room <- struct{}{}:
		case <-ctx.Done():
			return started
		}
		select {
		case u := <-free:
			jobs.Go(func() {
				job(u, due)
				<-room
			})
		case <-ctx.Done():
			return started
		}
	}
	return started
}

// interval is the time in which n jobs fall due.
func (s schedule) interval(n int) time.Duration {
	if s.rate == 0 {
		return 0
	}
	return time.Duration(float64(n) / s.rate * float64(time.Second))
}

func sleepUntil(ctx context.Context, t time.Time) {
	if wait := time.Until(t); wait > 0 {
		select {
		case <-time.After(wait):
		case <-ctx.Done():
		}
	}
}
