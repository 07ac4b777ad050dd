package fault

// hang stays silent until the peer gives up or the server stops.
type hang struct{}

func (hang) Break(x Exchange) {
	wait := func() {
		select {
		case <-x.Request.Context().Done():
		case <-x.Stopping:
		}
	}
	// A role of ours gives up by the wall clock. If a manual clock ran on
	// meanwhile, the timeout would land in some later step.
	if x.Own {
		wait()
	} else {
		x.Work.Park(wait)
	}
}
