package fault

// closeConnection closes the socket with no word of HTTP or TLS, as a crash does.
type closeConnection struct{}

func (closeConnection) Break(x Exchange) { _ = Socket(x.Request).Close() }
