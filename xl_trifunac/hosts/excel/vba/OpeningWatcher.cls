Option Explicit

Private WithEvents excelApp As Application

Private Sub Class_Initialize()
    Set excelApp = Application
End Sub

' Calls to Excel can fail in this event when a file leaves Protected View, so the work waits until it is active.
Private Sub excelApp_WorkbookOpen(ByVal Wb As Workbook)
    RepairLater Wb
End Sub

Private Sub excelApp_WorkbookActivate(ByVal Wb As Workbook)
    DescribeOnce
    RepairIfWaiting Wb
End Sub
