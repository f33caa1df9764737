Option Explicit

Private Sub Workbook_Open()
    DescribeOnce
End Sub
