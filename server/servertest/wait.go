package servertest

import (
	"context"
	"time"

	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

const (
	// headStart is the real time that other goroutines get before the clock moves.
	headStart = 200 * time.Millisecond
	// stride is how far a manual clock moves in search of an entry.
	stride = time.Minute
)

// Wait returns the first entry that matches and comes after the last one that
// Wait or an expect step took. It may be in the journal already. If none comes
// within Config.Timeout, 5 s of real time by default, the test ends with the
// nearest entry and the flow.
//
// Wait moves a manual clock if it has to. The clock stands for 200 ms of real
// time, for requests that are on their way. Then it goes from timer to timer and
// stops at the entry, or after one minute. That repeats whenever the journal grows.
func (s *Server) Wait(match scenarios.Match) Entry {
	s.t.Helper()
	var result runner.Result
	if s.manual {
		result = s.waitMoving(match)
	} else {
		result = s.play(expect(match, s.patience))[0]
	}
	if result.Status != runner.Passed {
		s.t.Fatalf("sbimock: waited in vain for %v\n%s\n%s", expect(match, 0), result.Message, s.flow())
	}
	found := s.mock.Journal().Since(result.Seq - 1)
	if len(found) == 0 || found[0].Seq != result.Seq {
		s.t.Fatalf("sbimock: entry %d matched, but the journal has dropped it", result.Seq)
	}
	return newEntry(found[0])
}

func (s *Server) waitMoving(match scenarios.Match) runner.Result {
	ctx, cancel := context.WithTimeout(context.Background(), s.patience)
	defer cancel()
	for journal := s.mock.Journal(); ; {
		s.lookOut(match)
		seen := journal.Last()
		result := s.play(expect(match, stride))[0]
		invalid := result.Duration == 0 // a miss takes the whole stride
		if result.Status == runner.Passed || invalid || ctx.Err() != nil || journal.Wait(ctx, seen) != nil {
			return result
		}
	}
}

// lookOut spends the head start, unless a match turns up that is not taken yet.
func (s *Server) lookOut(match scenarios.Match) {
	for {
		result := s.lookout.Run(context.Background(), []scenarios.Step{expect(match, headStart)})[0]
		if result.Status != runner.Passed || result.Seq > s.matched {
			return
		}
	}
}

func expect(match scenarios.Match, within time.Duration) scenarios.Step {
	return scenarios.Step{Expect: &scenarios.Expect{Match: match, Within: within}}
}
