package grid

import "context"

func readWorkbook(context.Context, []byte, string, int64) ([]*Grid, error) {
	return nil, unreadable("Workbooks cannot be read. Save the sheet as CSV.")
}
