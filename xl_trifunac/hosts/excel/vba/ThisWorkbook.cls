Option Explicit

Private watcher As Object

Private Sub Workbook_Open()
    Dim book As Workbook
    DescribeOnce
    For Each book In Application.Workbooks
        RepairLater book
    Next book
    RepairIfWaiting ActiveWorkbook
    On Error Resume Next ' the functions work without it
    If watcher Is Nothing Then Set watcher = New OpeningWatcher
End Sub
