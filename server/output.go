package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
)

// stalledOutput is how long Close waits for a writer that takes nothing.
const stalledOutput = 10 * time.Second

// outputs copy the journal to writers, each at its own pace.
type outputs struct {
	stop    context.CancelFunc
	results []chan error
}

func follow(j *journal.Journal, cfg Config) *outputs {
	ctx, stop := context.WithCancel(context.Background())
	o, kept := &outputs{stop: stop}, false
	start := func(w io.Writer, render func(*journal.Entry) ([]byte, error)) {
		result := make(chan error, 1)
		o.results = append(o.results, result)
		if !kept && isFile(w) {
			kept = true
			go func() { result <- j.Keep(ctx, lines(w, render)) }()
		} else {
			go func() { result <- j.Follow(ctx, 0, lines(w, render)) }()
		}
	}
	for _, w := range slices.Backward(cfg.JSONLines) { // the last file is the one that is kept
		start(w, func(e *journal.Entry) ([]byte, error) {
			line, err := e.MarshalJSON()
			return journal.EscapeControls(line), err
		})
	}
	if kept = true; cfg.Log != nil {
		start(cfg.Log, func(e *journal.Entry) ([]byte, error) { return []byte(e.String()), nil })
	}
	return o
}

// isFile tells a file from a pipe or a terminal, whose reader must slow nobody.
func isFile(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}

// lines writes each batch at once, so that a file never ends inside a line.
func lines(w io.Writer, render func(*journal.Entry) ([]byte, error)) func([]*journal.Entry) error {
	var buffer []byte
	return func(batch []*journal.Entry) error {
		buffer = buffer[:0]
		for _, e := range batch {
			line, err := render(e)
			if err != nil {
				return err
			}
			buffer = append(append(buffer, line...), '\n')
		}
		_, err := w.Write(buffer)
		return err
	}
}

func (o *outputs) close() (err error) {
	o.stop()
	for _, result := range o.results {
		select {
		case failed := <-result:
			err = errors.Join(err, failed)
		case <-time.After(stalledOutput):
			err = errors.Join(err, fmt.Errorf("the reader did not take the rest within %v", stalledOutput))
		}
	}
	if err != nil {
		return fmt.Errorf("writing the journal: %w", err)
	}
	return nil
}
