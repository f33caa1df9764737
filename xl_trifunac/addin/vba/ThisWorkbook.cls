Option Explicit

Private WithEvents host As Application
Private described As Boolean

' Excel refuses wizard help while no workbook is visible, so try again whenever one is activated.
Private Sub Workbook_Open()
    Set host = Application
    DescribeOnce
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    DescribeOnce
End Sub

Private Sub DescribeOnce()
    If described Then Exit Sub
    On Error GoTo later
    DescribeFunctions
    described = True
later:
    ThisWorkbook.Saved = True
End Sub
