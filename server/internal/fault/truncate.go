package fault

import (
	"maps"
	"net/http"
	"strconv"
)

// truncateBody promises the whole body and sends half. The aborted handler then
// resets the stream or, on HTTP/1.1, closes the connection.
type truncateBody struct{}

func (truncateBody) Break(x Exchange) {
	body := x.Answer.Body
	if len(body) == 0 { // its headers would be the whole answer
		resetStream{}.Break(x)
		return
	}
	maps.Copy(x.Writer.Header(), x.Answer.Header)
	x.Writer.Header().Set("Content-Length", strconv.Itoa(len(body)))
	x.Writer.WriteHeader(x.Answer.Status)
	_, _ = x.Writer.Write(body[:len(body)/2]) // a peer that has gone misses nothing
	_ = http.NewResponseController(x.Writer).Flush()
}
