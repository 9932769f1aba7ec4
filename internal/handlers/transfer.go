package handlers

import (
	"io"
	"net/http"
	"time"
)

// slowestRate is the least mean speed of a transfer, in bytes a second.
const slowestRate = 64 << 10

// transfer wraps a request's body and its answer. It counts their bytes, and
// cuts off a caller who stalls or trickles.
type transfer struct {
	http.ResponseWriter
	controller       *http.ResponseController
	body             io.Reader
	unread           bool
	reading, writing patience
	status           int
	read, written    int64
	// complete says that the answer was sent to its end.
	complete bool
}

// patience is how much longer a transfer may keep us waiting. Waiting uses it
// up, and each byte earns some back, up to the stall timeout.
type patience struct {
	left, most time.Duration
}

func (p *patience) settle(started time.Time, bytes int) {
	p.left = min(p.most, p.left-time.Since(started)+time.Duration(bytes)*time.Second/slowestRate)
}

func newTransfer(w http.ResponseWriter, r *http.Request, stall time.Duration) *transfer {
	full := patience{stall, stall}
	t := &transfer{
		ResponseWriter: w, controller: http.NewResponseController(w), body: r.Body, unread: r.ContentLength != 0, reading: full, writing: full,
	}
	if t.unread {
		// Without this the server would read on, with no deadline, before it sent a refusal.
		_ = t.controller.EnableFullDuplex()
	}
	return t
}

// Read reads the request's body.
func (t *transfer) Read(buffer []byte) (int, error) {
	if !t.unread {
		return 0, io.EOF
	}
	started := time.Now()
	_ = t.controller.SetReadDeadline(started.Add(t.reading.left)) // a test's recorder has no deadlines
	n, err := t.body.Read(buffer)
	t.read += int64(n)
	t.reading.settle(started, n)
	if err == io.EOF {
		// The server now watches the connection for the caller leaving, which must not time out.
		t.unread = false
		_ = t.controller.SetReadDeadline(time.Time{})
	}
	return n, err
}

// WriteHeader implements http.ResponseWriter.
func (t *transfer) WriteHeader(status int) {
	if t.status != 0 {
		return
	}
	if t.status = status; t.unread {
		t.Header().Set("Connection", "close")
	}
	t.ResponseWriter.WriteHeader(status)
}

// Write implements http.ResponseWriter.
func (t *transfer) Write(content []byte) (total int, err error) {
	t.WriteHeader(http.StatusOK)
	for len(content) > 0 && err == nil {
		started, n := time.Now(), 0
		_ = t.controller.SetWriteDeadline(started.Add(t.writing.left))
		n, err = t.ResponseWriter.Write(content[:min(len(content), slowestRate)])
		t.writing.settle(started, n)
		content, total = content[n:], total+n
	}
	t.written += int64(total)
	return total, err
}

// FlushError sends what is buffered. http.ResponseController looks for it.
func (t *transfer) FlushError() error {
	_ = t.controller.SetWriteDeadline(time.Now().Add(t.writing.left))
	return t.controller.Flush()
}

// finish sends an early answer, then reads up to most bytes of the body for a
// moment: many clients cannot read a refusal until they have sent everything.
func (t *transfer) finish(most int64) {
	_ = t.controller.SetWriteDeadline(time.Now().Add(t.writing.left))
	if t.unread && t.FlushError() == nil {
		_ = t.controller.SetReadDeadline(time.Now().Add(min(t.reading.left, 2*time.Second)))
		_, _ = io.CopyN(io.Discard, t.body, most)
	}
}
