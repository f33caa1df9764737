Option Explicit

Private WithEvents excelApp As Application

Private Sub Class_Initialize()
    Set excelApp = Application
End Sub

Private Sub excelApp_WorkbookOpen(ByVal Wb As Workbook)
    DescribeOnce
    RepairNames Wb
End Sub
