package target

import (
	"context"
	"errors"
	"os"
	"testing"
	"time"
)

// overdue is a context whose deadline has passed and whose timer has yet to fire.
type overdue struct{ context.Context }

func (overdue) Deadline() (time.Time, bool) { return time.Unix(1, 0), true }

func TestAGreetingThatIsCutShortHidesNoCause(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	refused := errors.New("refused")
	for _, c := range []struct{ earlier, latest, want error }{
		{errHTTP1, os.ErrDeadlineExceeded, errHTTP1},
		{errHTTP1, errMute, errHTTP1},
		{refused, os.ErrDeadlineExceeded, refused},
		{refused, errMute, errMute},
		{refused, nil, nil},
		{nil, os.ErrDeadlineExceeded, nil},
		{nil, errMute, nil},
	} {
		for name, ctx := range map[string]context.Context{"ended": ended, "overdue": overdue{t.Context()}} {
			if got := diagnosis(ctx, c.earlier, c.latest); !errors.Is(got, c.want) {
				t.Errorf("%s, %v after %v: got %v, want %v", name, c.latest, c.earlier, got, c.want)
			}
		}
		if got := diagnosis(t.Context(), c.earlier, c.latest); !errors.Is(got, c.latest) {
			t.Errorf("in time, %v after %v: got %v", c.latest, c.earlier, got)
		}
	}
}
